<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-outcry-floor">
    <comment>Outcry floor scenario</comment>
    <sub-class-of type="text/plain"/>
    <icon name="outcry"/>
    <glob pattern="*.floor"/>
  </mime-type>
</mime-info>
