# Scrapes a monitor on this machine. See docs/metrics.md.
global:
  scrape_interval: 2s
  evaluation_interval: 5s

rule_files:
  - rules.yml

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["127.0.0.1:9093"]

scrape_configs:
  - job_name: undertone
    static_configs:
      - targets: ["127.0.0.1:8420"]
    # For a monitor with a token and TLS (docs/security.md):
    # scheme: https
    # authorization:
    #   credentials_file: /etc/prometheus/undertone.token
    # tls_config:
    #   ca_file: /etc/prometheus/undertone.crt
