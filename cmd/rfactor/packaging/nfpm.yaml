# The .deb and the .rpm. Sources are relative to the folder that the script dist lays out.
name: rfactor
version: ${VERSION}
release: "1"
arch: ${ARCH}
section: misc
maintainer: rfactor
description: |-
  Adjust Eurex options and futures for corporate actions
  rfactor applies Eurex's overnight adjustments to a firm's exports of series
  and positions, and seals each night in a folder that can be proved later.
  Its systemd timers are installed, and not enabled.
umask: 0o022

contents:
  - {src: "rfactor-${VERSION}-linux-${ARCH}/rfactor", dst: /usr/bin/rfactor, expand: true}
  - {src: man/*.1.gz, dst: /usr/share/man/man1/}
  - {dst: /usr/share/doc/rfactor, type: dir}
  - {dst: /usr/share/doc/rfactor/docs, type: dir}
  - {src: manual/README.md, dst: /usr/share/doc/rfactor/README.md}
  - {src: manual/docs/, dst: /usr/share/doc/rfactor/docs/}

  - {src: completions/bash, dst: /usr/share/bash-completion/completions/rfactor}
  - {src: completions/fish, dst: /usr/share/fish/vendor_completions.d/rfactor.fish}
  - {src: completions/zsh, dst: /usr/share/zsh/vendor-completions/_rfactor, packager: deb}
  - {src: completions/zsh, dst: /usr/share/zsh/site-functions/_rfactor, packager: rpm}

  - {dst: /etc/rfactor, type: dir}
  - {src: packaging/rfactor.yaml, dst: /etc/rfactor/rfactor.yaml, type: config|noreplace}
  - {src: packaging/rfactor.service, dst: /usr/lib/systemd/system/rfactor.service}
  - {src: packaging/rfactor.timer, dst: /usr/lib/systemd/system/rfactor.timer}
  - {src: packaging/rfactor-confirm.service, dst: /usr/lib/systemd/system/rfactor-confirm.service}
  - {src: packaging/rfactor-confirm.timer, dst: /usr/lib/systemd/system/rfactor-confirm.timer}
  - {src: packaging/sysusers.conf, dst: /usr/lib/sysusers.d/rfactor.conf}
  - {src: packaging/tmpfiles.conf, dst: /usr/lib/tmpfiles.d/rfactor.conf}

scripts:
  postinstall: packaging/postinstall
  preremove: packaging/preremove

rpm:
  buildhost: localhost
