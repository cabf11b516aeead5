# Prometheus, Alertmanager and Grafana beside a monitor on this machine. See docs/metrics.md.
# They share the host's network, so that they reach a monitor that listens on loopback alone,
# and they listen on loopback themselves.
name: undertone

services:
  prometheus:
    image: prom/prometheus:v2.53.0
    network_mode: host
    restart: unless-stopped
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --storage.tsdb.path=/prometheus
      - --web.listen-address=127.0.0.1:9090
      # By default any site's page may read Prometheus's answers.
      - --web.cors.origin=none
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus-data:/prometheus

  alertmanager:
    image: prom/alertmanager:v0.25.0
    network_mode: host
    restart: unless-stopped
    command:
      - --config.file=/etc/prometheus/alertmanager.yml
      - --storage.path=/alertmanager
      - --web.listen-address=127.0.0.1:9093
      # By default it listens for other Alertmanagers on every address.
      - --cluster.listen-address=
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - alertmanager-data:/alertmanager

  grafana:
    image: grafana/grafana:11.1.0
    network_mode: host
    restart: unless-stopped
    environment:
      GF_SERVER_HTTP_ADDR: 127.0.0.1
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?choose a password for the user admin}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    volumes:
      - ./grafana/provisioning:/etc/grafana/provisioning:ro
      - ./grafana/dashboards:/etc/grafana/undertone:ro
      - grafana-data:/var/lib/grafana

volumes:
  prometheus-data:
  alertmanager-data:
  grafana-data:
