/** Analyses many recordings in one process, with one method, and resumes where a run stopped. */
package undertone.app.study;
