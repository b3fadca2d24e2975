# Builds the checkout that it lies in. From the top of that:
#   sudo dnf builddep packaging/wlfit.spec
#   rpmbuild -bb --build-in-place packaging/wlfit.spec

# With no source archive there is nothing to make a debugsource package from.
%global debug_package %{nil}
%global build_folder build/rpm
# The plugin and the Vulkan layer are no libraries for other packages to ask for.
%global __provides_exclude_from ^%{_libdir}/wlfit/.*$

Name:           wlfit
Version:        0.3.0
Release:        1%{?dist}
Summary:        Window scaling for sway, labwc and cage
License:        MIT

BuildRequires:  gcc-c++
BuildRequires:  glslang
BuildRequires:  meson >= 1.3
BuildRequires:  scdoc
BuildRequires:  pkgconfig(cairo)
BuildRequires:  pkgconfig(egl)
BuildRequires:  pkgconfig(fontconfig)
BuildRequires:  pkgconfig(gbm)
BuildRequires:  pkgconfig(glesv2)
BuildRequires:  pkgconfig(json-c)
BuildRequires:  pkgconfig(libdecor-0)
BuildRequires:  pkgconfig(libdrm)
BuildRequires:  pkgconfig(libhwy) >= 1.2
BuildRequires:  pkgconfig(libplacebo) >= 7.349
BuildRequires:  pkgconfig(pixman-1)
BuildRequires:  pkgconfig(tomlplusplus) >= 3.3
BuildRequires:  pkgconfig(vulkan) >= 1.3.237
BuildRequires:  pkgconfig(wayland-client)
BuildRequires:  pkgconfig(wayland-protocols) >= 1.35
BuildRequires:  pkgconfig(wayland-scanner)
BuildRequires:  pkgconfig(wayland-server)
BuildRequires:  pkgconfig(xcb)
BuildRequires:  pkgconfig(xkbcommon)
# A plugin is built for each release whose headers are installed.
BuildRequires:  (pkgconfig(wlroots-0.20) or pkgconfig(wlroots-0.19) or pkgconfig(wlroots-0.18))

%description
wlfit starts an unchanged wlroots compositor with a plugin that stretches or
letterboxes windows of the wrong size, and keeps their input in step. This
package also has the library, the kiosk compositor, user shaders and the
Vulkan layer.

%package devel
Summary:        Headers for compositors that link to libwlfit
Requires:       %{name}%{?_isa} = %{version}-%{release}

%description devel
The C headers and pkg-config files of libwlfit, and the XML of its protocol.

%build
%set_build_flags
meson setup --reconfigure %{build_folder} --prefix=%{_prefix} --libdir=%{_libdir} \
    --buildtype=plain --wrap-mode=nodownload \
    -Dtools=enabled -Dkiosk=enabled -Dexamples=enabled -Dman=enabled -Dshaders=enabled -Dvulkan=enabled
meson compile -C %{build_folder} -j %{_smp_build_ncpus}

%install
meson install -C %{build_folder} --no-rebuild --destdir %{buildroot}

%files
%license LICENSE
%{_bindir}/wlfit*
%{_libdir}/libwlfit-*.so.*
%{_libdir}/wlfit/
%{_datadir}/bash-completion/completions/wlfit*
%{_datadir}/fish/vendor_completions.d/wlfit*
%{_datadir}/zsh/site-functions/_wlfit*
%{_datadir}/vulkan/implicit_layer.d/wlfit_*.json
%dir %{_datadir}/wlfit/
%{_datadir}/wlfit/shaders/
%doc %{_datadir}/doc/wlfit/
%{_mandir}/man1/wlfit*
%{_mandir}/man5/wlfit*

%files devel
%{_includedir}/wlfit/
%{_libdir}/libwlfit-*.so
%{_libdir}/pkgconfig/wlfit-*.pc
%{_datadir}/wlfit/wlfit-v1.xml
