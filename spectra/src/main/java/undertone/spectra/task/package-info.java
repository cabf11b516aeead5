/** Contrasts the broadband and the rhythms between the conditions of a task. */
package undertone.spectra.task;
