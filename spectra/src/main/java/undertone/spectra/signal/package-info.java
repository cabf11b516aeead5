/** Samples on their way into the analysis, and the times at which results fall due. */
package undertone.spectra.signal;
