/** What the dashboards may ask of a running stream. */
package undertone.dashboards;
