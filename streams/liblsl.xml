<?xml version="1.0" encoding="UTF-8"?>
<!--
  Takes liblsl and its licence out of pinned PyPI files, and puts them where JNA looks in the jar.
  A download that fails leaves the build standing: only LSL is then missing.

  The libraries are liblsl 1.17.7 from mne-lsl, whose Linux builds run on glibc 2.28 (pylsl's need
  2.35, and have no arm64). mne-lsl has no build for Intel Macs, so that one is pylsl's 1.18.0 beta.
-->
<project name="liblsl" xmlns:if="ant:if" xmlns:unless="ant:unless">
  <macrodef name="take">
    <attribute name="path"/>
    <attribute name="sha256"/>
    <attribute name="member"/>
    <attribute name="to"/>
    <attribute name="tar" default="false"/>
    <sequential>
      <local name="file"/>
      <local name="taken"/>
      <local name="cached"/>
      <local name="whole"/>
      <property name="file" location="${cache}/@{sha256}"/>
      <uptodate property="taken" srcfile="${ant.file.liblsl}" targetfile="${classes}/@{to}"/>
      <sequential unless:set="taken">
        <mkdir dir="${cache}"/>
        <condition property="cached">
          <and>
            <available file="${file}"/>
            <checksum file="${file}" algorithm="SHA-256" property="@{sha256}"/>
          </and>
        </condition>
        <get src="https://files.pythonhosted.org/packages/@{path}" dest="${file}" quiet="true"
             ignoreerrors="true" retries="1" maxtime="60" unless:set="cached" unless:true="${offline}"/>
        <condition property="whole">
          <and>
            <available file="${file}"/>
            <checksum file="${file}" algorithm="SHA-256" property="@{sha256}"/>
          </and>
        </condition>
        <copy tofile="${classes}/@{to}" overwrite="true" quiet="true" if:set="whole">
          <zipentry zipfile="${file}" name="@{member}" unless:true="@{tar}"/>
          <tarentry name="@{member}" if:true="@{tar}">
            <gzipresource>
              <file file="${file}"/>
            </gzipresource>
          </tarentry>
        </copy>
        <echo level="warning" unless:set="whole"
              message="@{to} could not be downloaded from PyPI with its checksum, and is left out of the jar"/>
      </sequential>
    </sequential>
  </macrodef>

  <target name="licence">
    <take to="META-INF/licenses/liblsl/LICENSE" member="mne_lsl-1.14.0/src/liblsl/LICENSE" tar="true"
          path="c9/82/6813a27d95f37bfa28928ae7cf78e011b58e3289a46133e31bf7485fdcf3/mne_lsl-1.14.0.tar.gz"
          sha256="e2ef6a6ee9556a1f93d7e6be52e625cc27e44d06a42a711e6516e18a80d0162b"/>
  </target>

  <target name="linux-x86-64" depends="licence">
    <take to="linux-x86-64/liblsl.so" member="mne_lsl/lsl/lib/liblsl.so.1.17.7"
          path="a8/c3/ff60db9423c8cb3e7d38b7f7da6c0e23b627c35d944ca7aeec77621b2ccf/mne_lsl-1.14.0-cp311-abi3-manylinux_2_27_x86_64.manylinux_2_28_x86_64.whl"
          sha256="7934311a76ed8f379d0c7ce163e8050e4aebb47efe59ae95d006a4a7b4af52b0"/>
  </target>

  <target name="linux-aarch64" depends="licence">
    <take to="linux-aarch64/liblsl.so" member="mne_lsl/lsl/lib/liblsl.so.1.17.7"
          path="b8/84/4017abe2010d81caea28a31510f7fcddfeaa335b1339f24fe52176c4b059/mne_lsl-1.14.0-cp311-abi3-manylinux_2_26_aarch64.manylinux_2_28_aarch64.whl"
          sha256="493fda6bb2131e2cc916f1a67af875959110514dff4f8a5f635acba9a5fa8c5d"/>
  </target>

  <target name="darwin-aarch64" depends="licence">
    <take to="darwin-aarch64/liblsl.dylib" member="mne_lsl/lsl/lib/liblsl.1.17.7.dylib"
          path="16/a0/3aafebad1baed89f889d72de5b5bd01af6a7fa344eb90e6376fad10d5dd3/mne_lsl-1.14.0-cp311-abi3-macosx_11_0_arm64.whl"
          sha256="2465d1276227a49d443b25e0a0ebf42c13b216e2b0298dd57dd8b5f4dcfc26e9"/>
  </target>

  <target name="darwin-x86-64" depends="licence">
    <take to="darwin-x86-64/liblsl.dylib" member="pylsl/lib/liblsl.dylib"
          path="6e/8c/a321631d26c9933ced7c51fd455e161481c3dd4e2d2c17820164104fa284/pylsl-1.18.6-py3-none-macosx_11_0_universal2.whl"
          sha256="0e98ead8a6a24db608074c986f720cd9c0727e9a798f0eb9369b90ab9367fcf0"/>
  </target>

  <target name="win32-x86-64" depends="licence">
    <take to="win32-x86-64/lsl.dll" member="mne_lsl/lsl/lib/lsl.dll"
          path="05/af/471ab80ed326883d8acd8b31c38674e6cbb1c48b411f8fc599bfe66d9d2e/mne_lsl-1.14.0-cp311-abi3-win_amd64.whl"
          sha256="258dec4eb5f015f6cc125b34596ce235ea77d3f7748f6638dc37ca3ef5803ba8"/>
  </target>

  <target name="all" depends="linux-x86-64, linux-aarch64, darwin-aarch64, darwin-x86-64, win32-x86-64"/>

  <target name="this">
    <condition property="system" value="win32"><os family="windows"/></condition>
    <condition property="system" value="darwin"><os family="mac"/></condition>
    <property name="system" value="linux"/>
    <condition property="processor" value="aarch64" else="x86-64">
      <and>
        <os arch="aarch64"/>
        <not><os family="windows"/></not>
      </and>
    </condition>
    <antcall target="${system}-${processor}"/>
  </target>
</project>
