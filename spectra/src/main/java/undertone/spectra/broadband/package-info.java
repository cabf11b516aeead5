/** The shapes that a broadband can be given: one equation a class. */
package undertone.spectra.broadband;
