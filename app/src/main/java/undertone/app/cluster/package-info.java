/** Spreads the analysis, and the page, over several nodes. */
package undertone.app.cluster;
