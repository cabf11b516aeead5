/** Results on disk: tables, calibrations and the settings that were used. */
package undertone.app.stored;
