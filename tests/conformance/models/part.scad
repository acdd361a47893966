// The preview draws these two operations with the stencil buffer and framebuffer objects.
difference() { cylinder(r = 14, h = 12); translate([0, 0, 12]) sphere(10); }
translate([30, 0, 0]) intersection() { sphere(11); cylinder(r = 8, h = 30, center = true); }
