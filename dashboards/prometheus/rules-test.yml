rule_files:
  - rules.yml
evaluation_interval: 15s

tests:
  - name: a monitor that stops answering
    interval: 15s
    input_series:
      - series: 'up{job="undertone", instance="bed1"}'
        values: 1 1 0 0 0
      - series: 'undertone_stream_up{job="undertone", instance="bed1", stream="eeg"}'
        values: 1 1 stale
    alert_rule_test:
      - { eval_time: 30s, alertname: UndertoneDown, exp_alerts: [] }
      - eval_time: 45s
        alertname: UndertoneDown
        exp_alerts:
          - exp_labels: { severity: critical, job: undertone, instance: bed1 }
            exp_annotations:
              summary: "The monitor at bed1 does not answer: nothing is being watched."

  - name: only the monitor without a stream is named
    interval: 15s
    input_series:
      - { series: 'up{job="undertone", instance="bed1"}', values: 1x8 }
      - { series: 'up{job="undertone", instance="bed2"}', values: 1x8 }
      - { series: 'undertone_stream_up{job="undertone", instance="bed1", stream="eeg"}', values: 1x8 }
    alert_rule_test:
      - { eval_time: 45s, alertname: UndertoneNoStream, exp_alerts: [] }
      - eval_time: 1m
        alertname: UndertoneNoStream
        exp_alerts:
          - exp_labels: { severity: warning, job: undertone, instance: bed2 }
            exp_annotations:
              summary: "The monitor at bed2 has no stream."

  - name: alarms are passed on by kind, until they are acknowledged
    interval: 15s
    input_series:
      - series: 'undertone_alarm_unacknowledged{stream="eeg", rule="steep", kind="physiological"}'
        values: 0 1 0
      - series: 'undertone_alarm_unacknowledged{stream="eeg", rule="signal-lost", kind="technical"}'
        values: 0 1 0
    alert_rule_test:
      - eval_time: 15s
        alertname: UndertonePhysiologicalAlarm
        exp_alerts:
          - exp_labels: { severity: critical, stream: eeg, rule: steep, kind: physiological }
            exp_annotations:
              summary: "steep in eeg has not been acknowledged."
      - eval_time: 15s
        alertname: UndertoneTechnicalAlarm
        exp_alerts:
          - exp_labels: { severity: warning, stream: eeg, rule: signal-lost, kind: technical }
            exp_annotations:
              summary: "signal-lost in eeg has not been acknowledged."
      - { eval_time: 30s, alertname: UndertonePhysiologicalAlarm, exp_alerts: [] }
      - { eval_time: 30s, alertname: UndertoneTechnicalAlarm, exp_alerts: [] }

  - name: a wrong rate, but not a crystal's drift
    interval: 15s
    input_series:
      - { series: 'undertone_declared_rate_hz{stream="slow"}', values: 200x4 }
      - { series: 'undertone_measured_rate_hz{stream="slow"}', values: 110x4 }
      - { series: 'undertone_declared_rate_hz{stream="good"}', values: 200x4 }
      - { series: 'undertone_measured_rate_hz{stream="good"}', values: 200.1x4 }
    alert_rule_test:
      - eval_time: 1m
        alertname: UndertoneRateMismatch
        exp_alerts:
          - exp_labels: { severity: warning, stream: slow }
            exp_annotations:
              summary: "slow does not run at its declared rate, so its frequencies are wrong."

  - name: many gaps, but not one
    interval: 1m
    input_series:
      - { series: 'undertone_gaps_total{stream="radio"}', values: 0+1x10 }
      - { series: 'undertone_gaps_total{stream="wire"}', values: 0 0 0 1x7 }
    alert_rule_test:
      - eval_time: 10m
        alertname: UndertoneFrequentGaps
        exp_alerts:
          - exp_labels: { severity: warning, stream: radio }
            exp_annotations:
              summary: "radio keeps dropping samples."

  - name: late results
    interval: 15s
    input_series:
      - { series: 'undertone_latency_seconds_bucket{stream="late", le="0.5"}', values: 0+90x16 }
      - { series: 'undertone_latency_seconds_bucket{stream="late", le="1.0"}', values: 0+100x16 }
      - { series: 'undertone_latency_seconds_bucket{stream="late", le="+Inf"}', values: 0+100x16 }
      - { series: 'undertone_latency_seconds_bucket{stream="prompt", le="0.5"}', values: 0+100x16 }
      - { series: 'undertone_latency_seconds_bucket{stream="prompt", le="+Inf"}', values: 0+100x16 }
    alert_rule_test:
      - { eval_time: 1m, alertname: UndertoneLate, exp_alerts: [] }
      - eval_time: 4m
        alertname: UndertoneLate
        exp_alerts:
          - exp_labels: { severity: warning, stream: late }
            exp_annotations:
              summary: "Results for late come more than half a second late."

  - name: one wild channel does not move the medians
    interval: 15s
    input_series:
      - { series: 'undertone_exponent{stream="eeg", channel="a"}', values: 1 1 }
      - { series: 'undertone_exponent{stream="eeg", channel="b"}', values: 2 2 }
      - { series: 'undertone_exponent{stream="eeg", channel="c"}', values: 9 9 }
      - { series: 'undertone_amplitude_log10{stream="eeg", channel="a"}', values: 0.5 0.5 }
    promql_expr_test:
      - expr: stream:undertone_exponent:median
        eval_time: 15s
        exp_samples:
          - { labels: 'stream:undertone_exponent:median{stream="eeg"}', value: 2 }
      - expr: stream:undertone_amplitude_log10:median
        eval_time: 15s
        exp_samples:
          - { labels: 'stream:undertone_amplitude_log10:median{stream="eeg"}', value: 0.5 }
