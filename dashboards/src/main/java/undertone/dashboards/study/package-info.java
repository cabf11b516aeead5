/** The report on many recordings: their distributions, outliers and share of clean signal. */
package undertone.dashboards.study;
