/** Keeps each stream's past results for the page, in fixed memory. */
package undertone.dashboards.history;
