// Greys the page out when the console falls silent. The console cannot say that itself, so the page watches for its beat.
"use strict";
{
  const longestSilenceMs = 4000;
  const setCutOff = on => document.documentElement.classList.toggle("cut-off", on);
  let silence;

  new MutationObserver(() => {
    setCutOff(false);
    clearTimeout(silence);
    silence = setTimeout(() => setCutOff(true), longestSilenceMs);
  }).observe(document.body, { subtree: true, attributeFilter: ["data-beat"] });

  // What is sent into a silent connection could arrive, and trade, much later.
  addEventListener("submit", event => {
    if (event.target.matches(".cut-off :is(.ticket, .row-form)")) {
      event.preventDefault();
      event.stopPropagation();
    }
  }, { capture: true });

  // The console may have forgotten the page, or restarted. Then only loading it again helps, once there is an answer.
  const reloadOnceReachable = () =>
    fetch("assets/icon.svg", { cache: "no-store" }).then(() => location.reload(), () => setTimeout(reloadOnceReachable, 2000));

  document.getElementById("components-reconnect-modal").addEventListener("components-reconnect-state-changed", ({ detail }) => {
    if (detail.state !== "hide") {
      setCutOff(true);
    }
    if (["failed", "rejected", "paused", "resume-failed"].includes(detail.state)) {
      reloadOnceReachable();
    }
  });

  Blazor.start({
    ssr: { disableDomPreservation: true },
    circuit: {
      configureSignalR: builder => builder.configureLogging("warning"),
      reconnectionOptions: { maxRetries: 10, retryIntervalMilliseconds: 1000 },
    },
  });
}
