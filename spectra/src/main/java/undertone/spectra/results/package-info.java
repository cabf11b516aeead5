/** What the analysis hands to tables, pages and metrics. */
package undertone.spectra.results;
