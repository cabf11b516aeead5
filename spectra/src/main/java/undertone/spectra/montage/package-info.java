/** Turns electrodes into channels: as recorded, against their average, or in bipolar pairs. */
package undertone.spectra.montage;
