/** Serves the live page and the JSON API. */
package undertone.dashboards.web;
