/** A checkpoint plugin that takes no snapshots: it notes each word before it is overwritten. */
package com.example.undo;
