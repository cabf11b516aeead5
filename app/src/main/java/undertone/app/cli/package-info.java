/** The commands and their flags. */
package undertone.app.cli;
