# The copies are for wlfit-shader before it is installed.
own_shaders = []
foreach name : ['crt.glsl', 'pixel-art.glsl']
  own_shaders += fs.copyfile(name, install: true, install_dir: shader_folder)
endforeach
