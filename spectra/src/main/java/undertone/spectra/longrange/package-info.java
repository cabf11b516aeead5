/** Measures slow fluctuations, over minutes to days. */
package undertone.spectra.longrange;
