/** Draws charts as SVG, for pages that run no script. */
package undertone.dashboards.plot;
