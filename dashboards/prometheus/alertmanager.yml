# Passes Prometheus's alerts on to people. Put your own receiver under "ward". See docs/alarms.md.
# Check it with: amtool check-config alertmanager.yml
route:
  receiver: ward
  # One message for each bed, however many of its alarms stand.
  group_by: [instance, stream]
  group_wait: 5s
  group_interval: 30s
  repeat_interval: 1h
  routes:
    # The brain's alarms, and a monitor that is down: at once, and again until someone answers.
    - matchers: [severity = critical]
      group_wait: 0s
      group_interval: 10s
      repeat_interval: 5m

inhibit_rules:
  # A stream that is lost has gaps, is late and is off its rate. Only the loss is worth a message.
  - source_matchers: [alertname = UndertoneTechnicalAlarm, rule = signal-lost]
    target_matchers: ['alertname =~ "UndertoneFrequentGaps|UndertoneLate|UndertoneRateMismatch"']
    equal: [instance, stream]

receivers:
  - name: ward
    webhook_configs:
      - url: http://127.0.0.1:8421/alerts
        send_resolved: true
    # Or email_configs, pagerduty_configs, pushover_configs, slack_configs and others.
