/** Turns presets, files and flags into a checked plan. */
package undertone.app.settings;
