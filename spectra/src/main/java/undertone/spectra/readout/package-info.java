/** Follows the broadband against a calibrated baseline, many times a second. */
package undertone.spectra.readout;
