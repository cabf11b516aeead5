/** Puts sources, pipelines and outputs together for the length of one command. */
package undertone.app.run;
