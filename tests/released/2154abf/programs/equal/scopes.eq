<a id="x">global</a>
<div>
  <span><a href="x"></a></span>                 <!-- => global -->
  <h1>false<a id="x">skipped</a></h1>
  <a id="x" class="wide global">changed</a>
  <span><a href="x"></a></span>                 <!-- => changed -->
  <h1>true<a id="x">outer</a></h1>
  <div>
    <div>
      <span><a href="x"></a></span>             <!-- => outer -->
      <a id="x">innermost</a>
    </div>
    <span><a href="x"></a></span>               <!-- => outer -->
    <a id="x">false</a>
    <div><span><a href="x"></a></span><a id="x">0</a></div>   <!-- => false -->
  </div>
  <span><a href="x" id="ignored"></a></span>    <!-- => outer -->
  <a id="made here" class="global">1</a>
</div>
<span><a href="x"></a><a href="made here"></a></span>
<!-- => changed -->
<!-- => 1 -->

<!-- A scope in a loop starts empty at each turn. -->
<a id="more">true</a>
<a id="again">true</a>
<p>
  <a href="more"></a>
  <div><span><a href="x"></a></span><a id="x">stale</a></div>
  <a id="more"><a href="again"></a></a>
  <a id="again">false</a>
</p>
<!-- => changed -->
<!-- => changed -->
