package org.vereda.planar.overlay;
