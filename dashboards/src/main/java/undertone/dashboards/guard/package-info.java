/** Decides whom the server answers, and how much they may use. */
package undertone.dashboards.guard;
