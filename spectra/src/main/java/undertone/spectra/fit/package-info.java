/** Explains one spectrum as a broadband, rhythms and a floor. */
package undertone.spectra.fit;
