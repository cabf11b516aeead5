/** Reads recordings that are text tables, with a row for each sample. */
package undertone.streams.csv;
