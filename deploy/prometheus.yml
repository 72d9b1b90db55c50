global:
  scrape_interval: 5s
  evaluation_interval: 5s

rule_files:
  - alerts.yml

scrape_configs:
  - job_name: medip
    static_configs:
      - targets: ["venue:7401"]
    # The cluster profile's members, which are found only while they run.
    dns_sd_configs:
      - {names: [member-a, member-b], type: A, port: 7401, refresh_interval: 10s}
