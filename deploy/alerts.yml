groups:
  - name: medip
    rules:
      - alert: MedipNotServing
        expr: (sum(medip_ready) or vector(0)) == 0
        for: 15s
        labels: {severity: page}
        annotations:
          summary: No server is taking commands.
      - alert: MedipSlowSync
        expr: histogram_quantile(0.99, rate(medip_sync_seconds_bucket[1m])) > 0.05
        for: 2m
        labels: {severity: ticket}
        annotations:
          summary: One sync in a hundred takes over 50 ms, and every answer waits for one. Look at the disk.
      - alert: MedipRingFilling
        expr: medip_ring_depth > 10000
        for: 15s
        labels: {severity: page}
        annotations:
          summary: Work is queuing for the engine, and will soon be refused.
      - alert: MedipRegisterBehind
        expr: medip_register_lag > 1000
        for: 1m
        labels: {severity: page}
        annotations:
          summary: The register is behind, so private streams are late.
      - alert: MedipOutboxBehind
        expr: medip_outbox_lag > 0 and medip_trading == 0
        for: 10m
        labels: {severity: page}
        annotations:
          summary: The market is closed, and its instructions or reports are still not written.
      - alert: MedipNoMakers
        expr: medip_trading == 1 and medip_ready == 1 and medip_sessions == 0
        for: 5m
        labels: {severity: ticket}
        annotations:
          summary: The market is trading, and no maker has a session open.
      - alert: MedipDiskLow
        expr: medip_disk_free_bytes > 0 and medip_disk_free_bytes < 5e9
        for: 1m
        labels: {severity: page}
        annotations:
          summary: Under 5 GB is left for the data directory. A full disk stops the venue; archive old segments.
      - alert: MedipClusterAlert
        expr: max(medip_cluster_alerts) > 0
        for: 30s
        labels: {severity: page}
        annotations:
          summary: The cluster needs attention. Run medip cluster status, and see the runbook in docs/cluster.md.
      - alert: MedipStandbyBehind
        expr: medip_standby_lag > 1000
        for: 1m
        labels: {severity: ticket}
        annotations:
          summary: A standby is behind, so a takeover would be slow.
