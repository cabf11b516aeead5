/** Recomputes the papers' results. */
package undertone.app.reproduce;
