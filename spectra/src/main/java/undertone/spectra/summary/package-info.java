/**
 * One fit for each condition and channel of a whole recording, with errors that allow for drift.
 */
package undertone.spectra.summary;
