# Cases for `promtool test rules`. Each lists all that fires, so an alert that fires wrongly fails it too.
rule_files: [alerts.yaml]
tests:
  - name: a healthy daemon, with a rare error and a long queue of mail that drains
    interval: 1m
    input_series:
      - {series: 'up{job="rolecall", instance="a"}', values: 1x20 0 1x40}
      - {series: 'rolecall_journal_lag_seconds{job="rolecall", instance="a"}', values: 0.1x60}
      - {series: 'rolecall_journal_rewinds_total{job="rolecall", instance="a"}', values: 0x60}
      - {series: 'rolecall_policy_file_rejected{job="rolecall", instance="a"}', values: 0x60}
      - {series: 'rolecall_outbox_depth{job="rolecall", instance="a"}', values: 0 9000-100x60}
      - {series: 'rolecall_http_requests_total{job="rolecall", instance="a", status="200"}', values: 0+1000x60}
      - {series: 'rolecall_http_requests_total{job="rolecall", instance="a", status="503"}', values: 0+1x60}
      - {series: 'rolecall_http_request_duration_seconds_bucket{job="rolecall", route="/v1/feed", le="4.096"}', values: 0x60}
      - {series: 'rolecall_http_request_duration_seconds_bucket{job="rolecall", route="/v1/feed", le="+Inf"}', values: 0+9x60}
    promql_expr_test:
      - {expr: 'count_over_time(ALERTS{alertstate="firing"}[1h])', eval_time: 1h, exp_samples: []}

  - name: no target at all
    promql_expr_test:
      - expr: &firing 'count by (alertname) (ALERTS{alertstate="firing"})'
        eval_time: 5m
        exp_samples: [{labels: '{alertname="RolecallDown"}', value: 1}]

  - name: one replica is down, and then both
    interval: 1m
    input_series:
      - {series: 'up{job="rolecall", instance="a"}', values: 0x30}
      - {series: 'up{job="rolecall", instance="b"}', values: 1x20 0x10}
    promql_expr_test:
      - expr: *firing
        eval_time: 15m
        exp_samples: [{labels: '{alertname="RolecallReplicaDown"}', value: 1}]
      - expr: *firing
        eval_time: 25m
        exp_samples: [{labels: '{alertname="RolecallReplicaDown"}', value: 1}, {labels: '{alertname="RolecallDown"}', value: 1}]

  - name: a daemon that runs, with every other trouble
    interval: 1m
    input_series:
      - {series: 'up{job="rolecall", instance="a"}', values: 1x60}
      - {series: 'rolecall_journal_lag_seconds{job="rolecall", instance="a"}', values: 0+60x60}
      - {series: 'rolecall_journal_rewinds_total{job="rolecall", instance="a"}', values: 0x30 1x30}
      - {series: 'rolecall_policy_file_rejected{job="rolecall", instance="a"}', values: 1x60}
      - {series: 'rolecall_outbox_depth{job="rolecall", instance="a"}', values: 3x60}
      - {series: 'rolecall_outbox_depth{job="rolecall", instance="b"}', values: 3x60}
      - {series: 'rolecall_http_requests_total{job="rolecall", instance="a", status="200"}', values: 0+90x60}
      - {series: 'rolecall_http_requests_total{job="rolecall", instance="a", status="503"}', values: 0+10x60}
      - {series: 'rolecall_http_request_duration_seconds_bucket{job="rolecall", route="/v1/login", le="1.024"}', values: 0+5x60}
      - {series: 'rolecall_http_request_duration_seconds_bucket{job="rolecall", route="/v1/login", le="4.096"}', values: 0+9x60}
      - {series: 'rolecall_http_request_duration_seconds_bucket{job="rolecall", route="/v1/login", le="+Inf"}', values: 0+9x60}
    promql_expr_test:
      - expr: *firing
        eval_time: 50m
        exp_samples:
          - {labels: '{alertname="RolecallDatabaseSilent"}', value: 1}
          - {labels: '{alertname="RolecallChangesLost"}', value: 1}
          - {labels: '{alertname="RolecallServerErrors"}', value: 1}
          - {labels: '{alertname="RolecallSlow"}', value: 1}
          - {labels: '{alertname="RolecallPolicyRejected"}', value: 1}
          - {labels: '{alertname="RolecallMailStuck"}', value: 1}
