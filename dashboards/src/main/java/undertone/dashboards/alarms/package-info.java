/** Raises, acknowledges and clears alarms. */
package undertone.dashboards.alarms;
