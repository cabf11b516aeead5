/** The program's entry point. */
package undertone.app;
