/** The series that Prometheus scrapes. */
package undertone.dashboards.metrics;
