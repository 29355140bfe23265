// Package deploy tests the Helm chart, the alert rules and the dashboard. Package processes runs the chart's pods.
package deploy
