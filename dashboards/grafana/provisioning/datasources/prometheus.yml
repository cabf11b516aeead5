apiVersion: 1
datasources:
  - name: Prometheus
    uid: undertone-prometheus
    type: prometheus
    access: proxy
    url: http://127.0.0.1:9090
    isDefault: true
    jsonData:
      # The scrape interval of prometheus.yml.
      timeInterval: 2s
