# Undertone judges its own alarms, in sample time and on good signal alone. These rules pass them
# on, and add what a monitor cannot say of itself. Test them with: promtool test rules rules-test.yml
groups:
  - name: undertone-records
    rules:
      - record: stream:undertone_exponent:median
        expr: quantile without (channel) (0.5, undertone_exponent)
      - record: stream:undertone_amplitude_log10:median
        expr: quantile without (channel) (0.5, undertone_amplitude_log10)
      - record: stream:undertone_latency_seconds:p99_1m
        expr: histogram_quantile(0.99, rate(undertone_latency_seconds_bucket[1m]))

  - name: undertone-alerts
    rules:
      - alert: UndertoneDown
        expr: up{job="undertone"} == 0
        for: 15s
        labels:
          severity: critical
        annotations:
          summary: "The monitor at {{ $labels.instance }} does not answer: nothing is being watched."

      - alert: UndertoneNoStream
        expr: up{job="undertone"} == 1 unless on (job, instance) undertone_stream_up
        for: 1m
        labels:
          severity: warning
        annotations:
          summary: "The monitor at {{ $labels.instance }} has no stream."

      - alert: UndertonePhysiologicalAlarm
        expr: undertone_alarm_unacknowledged{kind="physiological"} == 1
        labels:
          severity: critical
        annotations:
          summary: "{{ $labels.rule }} in {{ $labels.stream }} has not been acknowledged."

      - alert: UndertoneTechnicalAlarm
        expr: undertone_alarm_unacknowledged{kind="technical"} == 1
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.rule }} in {{ or $labels.stream $labels.instance }} has not been acknowledged."

      - alert: UndertoneRateMismatch
        expr: abs(undertone_measured_rate_hz / undertone_declared_rate_hz - 1) > 0.02
        for: 30s
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.stream }} does not run at its declared rate, so its frequencies are wrong."

      - alert: UndertoneFrequentGaps
        expr: increase(undertone_gaps_total[10m]) > 5
        labels:
          severity: warning
        annotations:
          summary: "{{ $labels.stream }} keeps dropping samples."

      - alert: UndertoneLate
        expr: stream:undertone_latency_seconds:p99_1m > 0.5
        for: 2m
        labels:
          severity: warning
        annotations:
          summary: "Results for {{ $labels.stream }} come more than half a second late."
