appId: org.hl-smm.studio
copyright: Copyright © The HL-SMM Studio contributors
artifactName: ${name}-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: resources/icons
publish: null

# The bundles hold every library. What npm installs beside them, Electron's installer and a Node, is for the command.
npmRebuild: false
extraMetadata:
  dependencies: null
  optionalDependencies: null
files:
  - dist
  - resources/samples
  - resources/icons/256x256.png
  - LICENSE
  - "!dist/{hlsmm.js,cli.js,core-run-command-*.js,library.js,.build.json}"
  - "!**/node_modules/**"
  # dist/ serves every system. An installer, which is built on its own system, takes that one's binaries.
  - "!dist/vendor/better-sqlite3/prebuilds/*"
  - dist/vendor/better-sqlite3/prebuilds/${platform}-${arch}.node
  - "!dist/vendor/onnxruntime-node/bin/*/*/*/*"
  - dist/vendor/onnxruntime-node/bin/*/${platform}/${arch}/*
# Worker threads, and the system's loader of bindings, cannot open what is inside the archive.
asarUnpack:
  - dist/{*-worker.js,core-*.js,package.json}
  - dist/{figure-assets,licences,vendor}/**
  - resources/samples/**

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # The app has no cookies, and macOS would ask the user for the keychain.
  enableCookieEncryption: false
  # Apple silicon runs no program whose signature the fuses have broken.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: hlsmm
    name: HL-SMM model
    description: HL-SMM model
    mimeType: application/x-hlsmm
    role: Viewer

linux:
  # scripts/make-deb.ts makes the package of this folder.
  target: dir
mac:
  target:
    - target: dmg
      arch: [arm64, x64]
  icon: resources/icons/icon.icns
  category: public.app-category.education
win:
  target: nsis
  icon: resources/icons/icon.ico
nsis:
  oneClick: false
  # electron-builder registers file types only in an installation for all users.
  perMachine: true
  allowToChangeInstallationDirectory: true
