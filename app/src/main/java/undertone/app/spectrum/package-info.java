/** Reads, fits and draws spectra that were estimated elsewhere. */
package undertone.app.spectrum;
