/** The analysis of a slice of channels, and its results: the same wherever it runs. */
package undertone.app.slices;
