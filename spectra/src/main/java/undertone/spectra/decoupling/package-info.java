/** Parts short spectra into broadband and rhythms, by their principal components. */
package undertone.spectra.decoupling;
