/** Sums a recording up as one page of HTML. */
package undertone.dashboards.report;
