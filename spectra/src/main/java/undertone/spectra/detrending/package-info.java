/** Mixed detrending: reads rhythms with the floor subtracted and the broadband divided out. */
package undertone.spectra.detrending;
