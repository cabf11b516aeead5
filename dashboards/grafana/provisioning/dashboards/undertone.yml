apiVersion: 1
providers:
  - name: undertone
    folder: Undertone
    type: file
    options:
      path: /etc/grafana/undertone
