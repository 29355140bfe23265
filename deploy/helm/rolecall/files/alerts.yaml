# Prometheus alert rules for daemons that are scraped as job="rolecall". docs/operate/monitoring.md explains each.
groups:
  - name: rolecall
    rules:
      - alert: RolecallDown
        expr: max by (job, namespace, service) (up{job="rolecall"}) == 0 or absent(up{job="rolecall"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No replica of Rolecall answers.
          description: Nobody can sign in or get a token. Read the daemon's log.
      - alert: RolecallReplicaDown
        expr: up{job="rolecall"} == 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer."
          description: Read its log. The daemon does not start without its database, or with a mistake in its settings.
      - alert: RolecallDatabaseSilent
        expr: rolecall_journal_lag_seconds{job="rolecall"} > 2
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has not heard from its database for {{ $value | humanizeDuration }}."
          description: After five seconds it answers 503. Check the database and the network.
      - alert: RolecallChangesLost
        expr: increase(rolecall_journal_rewinds_total{job="rolecall"}[1h]) > 0
        labels: {severity: critical}
        annotations:
          summary: The database has lost changes, as after a failover to a lagging standby.
          description: Access that was taken away may be back. Repeat the changes that the log of {{ $labels.instance }} names.
      - alert: RolecallServerErrors
        expr: |
          sum by (job, namespace, service) (rate(rolecall_http_requests_total{job="rolecall", status=~"5.."}[5m]))
            / sum by (job, namespace, service) (rate(rolecall_http_requests_total{job="rolecall"}[5m])) > 0.02
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $value | humanizePercentage }} of Rolecall's answers are server errors."
          description: The log gives the cause of each, such as a full disk or a read-only database.
      - alert: RolecallSlow
        expr: |
          histogram_quantile(0.95, sum by (job, namespace, service, route, le) (
            rate(rolecall_http_request_duration_seconds_bucket{job="rolecall", route=~"/oauth/token|/v1/login|/v1/check"}[5m]))) > 1
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: One request in twenty to {{ $labels.route }} takes over a second.
          description: Check the daemon's CPU, and look for slow queries in its log.
      - alert: RolecallPolicyRejected
        expr: rolecall_policy_file_rejected{job="rolecall"} == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has refused its policy file."
          description: The last good policy is still in force. The log and the console say what is wrong.
      - alert: RolecallMailStuck
        # Every replica reports the same queue.
        expr: |
          max by (job, namespace, service) (
            rolecall_outbox_depth{job="rolecall"} > 0 and delta(rolecall_outbox_depth{job="rolecall"}[15m]) >= 0)
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} mails wait, and the queue is not shrinking."
          description: Invitations and password resets may not arrive. The log has the mail server's answer.
