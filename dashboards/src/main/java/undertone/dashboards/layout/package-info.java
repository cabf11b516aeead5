/** Places channels on a map. */
package undertone.dashboards.layout;
