/** Puts faults into users' words, safely and once. */
package undertone.app.faults;
