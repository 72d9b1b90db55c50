rule_files:
  - alerts.yml
evaluation_interval: 5s

tests:
  - name: a server that vanishes pages, and one that serves does not
    interval: 5s
    input_series:
      - series: medip_ready{instance="a"}
        values: 1x12 stale
    alert_rule_test:
      - {eval_time: 1m, alertname: MedipNotServing, exp_alerts: []}
      - eval_time: 2m
        alertname: MedipNotServing
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations: {summary: No server is taking commands.}

  - name: files that are behind page only once the market has closed
    interval: 1m
    input_series:
      - series: medip_outbox_lag{instance="a"}
        values: 3x40
      - series: medip_trading{instance="a"}
        values: 1x19 0x20
    alert_rule_test:
      - {eval_time: 19m, alertname: MedipOutboxBehind, exp_alerts: []}
      - eval_time: 31m
        alertname: MedipOutboxBehind
        exp_alerts:
          - exp_labels: {severity: page, instance: a}
            exp_annotations: {summary: "The market is closed, and its instructions or reports are still not written."}

  - name: a standby's quick restart pages nobody, and its absence does
    interval: 5s
    input_series:
      - series: medip_cluster_alerts{instance="a"}
        values: 0 1x3 0x6 1x12
    alert_rule_test:
      - {eval_time: 50s, alertname: MedipClusterAlert, exp_alerts: []}
      - eval_time: 2m
        alertname: MedipClusterAlert
        exp_alerts:
          - exp_labels: {severity: page}
            exp_annotations:
              summary: The cluster needs attention. Run medip cluster status, and see the runbook in docs/cluster.md.
