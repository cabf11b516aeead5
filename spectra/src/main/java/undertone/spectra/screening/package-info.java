/** Finds the stretches of signal, and the electrodes, that are not to be analysed. */
package undertone.spectra.screening;
